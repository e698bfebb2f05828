"""Fetching one pinned file. Pooch streams it to a scratch file and moves it into place once the hash is right."""

import logging

from codecheck.errors import CodecheckError
from codecheck.progress import Task, working
from codecheck.specimens.downloads import Download

TIMEOUT = 30  # seconds of silence from the server


def fetch(download: Download) -> bool:
    """Whether it had to be fetched. A different file under its name may be the user's work, so it is never replaced."""
    if download.path.exists():
        download.require()
        return False
    import pooch
    from requests import HTTPError, RequestException

    pooch.get_logger().setLevel(logging.WARNING)
    by_hand = f"Or fetch {download.address} yourself and save it as {download.path}"
    try:
        with working(download.dataset) as task:
            downloader = pooch.HTTPDownloader(progressbar=_Bar(task), timeout=TIMEOUT)
            path = download.path
            pooch.retrieve(download.address, f"sha256:{download.sha256}", path.name, path.parent, downloader=downloader)
    except HTTPError as error:
        status = getattr(error.response, "status_code", "an error")
        raise CodecheckError(
            f"the server answered {status}, so the file may have moved. Try later. {by_hand}."
        ) from None
    except RequestException:
        raise CodecheckError(f"the connection failed. Check that you are online, and try again. {by_hand}.") from None
    except ValueError:
        said = f"what came from {download.address} is not the pinned file (its SHA-256 differs), so it was not kept."
        raise CodecheckError(f"{said} Check for a proxy or a sign-in page, and try again.") from None
    except OSError as error:
        said = f"{download.path.parent} cannot be written ({error.strerror or 'no permission'})."
        raise CodecheckError(f"{said} Set CODECHECK_DATA to a folder of yours.") from None
    return True


class _Bar:
    """A task behind the few tqdm methods that Pooch calls."""

    def __init__(self, task: Task) -> None:
        self.total, self._task, self._name = 0, task, task.description

    def update(self, size: int) -> None:
        self._task.total, self._task.done = self.total or None, self._task.done + size
        self._task.description = f"{self._name}, {self._task.done / 1e6:.1f} MB"

    def reset(self) -> None:
        self._task.done = 0

    def close(self) -> None:
        pass
