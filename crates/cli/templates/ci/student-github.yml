# Checks the answers in this repository, and points at each mistake in the commit.
name: nerode
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    env:
      NERODE_URL: ${{ vars.NERODE_URL }}
      NERODE_GIT: ${{ vars.NERODE_GIT }}
    steps:
      - uses: actions/checkout@v4
      - run: sh ci/install-nerode.sh
      - run: .nerode/bin/nerode check --all --format github
