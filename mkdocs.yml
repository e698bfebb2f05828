site_name: codecheck
site_dir: build/site
use_directory_urls: false  # so that the built pages also open from a folder
theme:
  name: material
  font: false  # fetch nothing
  features: [navigation.sections, navigation.footer, content.code.copy]
extra_css: [site.css]
hooks: [docs/reference.py]
markdown_extensions:
  - tables
  - attr_list
  - md_in_html
  - pymdownx.superfences
  - pymdownx.highlight: {pygments_lang_class: true}
  - toc: {permalink: true}
exclude_docs: |
  *.py
  __pycache__/
not_in_nav: |
  reference/codes/*
  reference/checks/*
validation: {omitted_files: warn, unrecognized_links: warn, anchors: warn}
nav:
  - Home: index.md
  - Guide:
      - guide/compare.md
      - guide/provision.md
      - guide/audit.md
      - guide/verify.md
      - guide/calibrate.md
      - guide/plugin.md
      - limits.md
  - In detail:
      - commands.md
      - your-data.md
      - statistics.md
      - reports.md
      - rule-files.md
      - calc.md
      - fitting.md
      - audit.md
      - verify.md
      - studies.md
      - reliability.md
      - plugins.md
  - What is bundled:
      - codes.md
      - members.md
      - moment-curvature.md
      - data.md
  - Reference:
      - reference/commands.md
      - reference/python.md
      - reference/json.md
      - reference/rule-keys.md
      - reference/codes/index.md
      - reference/checks/index.md
      - reference/datasets.md
      - reference/studies.md
      - reference/hooks.md
      - reference/kit.md
      - reference/example.md
  - The project:
      - speed.md
      - architecture.md
