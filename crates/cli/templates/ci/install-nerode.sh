#!/bin/sh
# Puts nerode in .nerode/bin for a pipeline, from the first of these that is there:
#   bin/nerode   a Linux binary committed to this repository
#   NERODE_URL   a variable of the repository: the address of a Linux binary
#   NERODE_GIT   a variable of the repository: the git address of nerode's source (needs cargo)
set -eu
mkdir -p .nerode/bin
if [ -f bin/nerode ]; then
  cp bin/nerode .nerode/bin/nerode
elif [ -n "${NERODE_URL:-}" ]; then
  curl --fail --silent --show-error --location --output .nerode/bin/nerode "$NERODE_URL"
elif [ -n "${NERODE_GIT:-}" ]; then
  cargo install --locked --root .nerode --git "$NERODE_GIT" nerode
else
  echo "Commit a Linux binary as bin/nerode, or set the variable NERODE_URL or NERODE_GIT." >&2
  exit 2
fi
chmod +x .nerode/bin/nerode
