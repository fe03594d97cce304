# Tests the exercises, grades submissions/ if it is there, and keeps the reports and the students' copy.
name: nerode
on: [push, pull_request]
permissions:
  contents: read
jobs:
  course:
    runs-on: ubuntu-latest
    env:
      NERODE_URL: ${{ vars.NERODE_URL }}
      NERODE_GIT: ${{ vars.NERODE_GIT }}
    steps:
      - uses: actions/checkout@v4
      - run: sh ci/install-nerode.sh
      - run: .nerode/bin/nerode test
      - run: .nerode/bin/nerode publish --out public
      - run: if [ -d submissions ]; then .nerode/bin/nerode grade --reports json,csv,xlsx,html,github; fi
      - uses: actions/upload-artifact@v4
        with:
          name: nerode
          include-hidden-files: true
          path: |
            public
            reports
