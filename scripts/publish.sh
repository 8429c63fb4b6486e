#!/usr/bin/env bash
# Attaches files to the GitHub release of a tag, which it makes as a draft if there is none.
# Usage: publish.sh TAG FILE...
set -euo pipefail

tag=$1
shift
gh release view "$tag" >/dev/null 2>&1 ||
  gh release create "$tag" --verify-tag --draft --title "TransformFit ${tag#v}" \
    --notes "docs/changelog.md says what to know when you upgrade."
gh release upload "$tag" --clobber "$@"
