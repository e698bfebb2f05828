"""Writers of the reference pages, one for each kind of source."""
