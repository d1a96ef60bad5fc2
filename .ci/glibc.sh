#!/bin/bash
# Fails if a native file under the folder needs a newer C or C++ library than RHEL 8 and its relatives have.
set -euo pipefail
declare -A newest=([GLIBC]=2.28 [GLIBCXX]=3.4.25 [CXXABI]=1.3.11)
checked=0 status=0
while IFS= read -r -d '' file; do
  needs=$(readelf --version-info --wide "$file" 2> /dev/null | sed -n '/^Version needs/,$p') || continue
  [ -n "$needs" ] || continue
  checked=$((checked + 1))
  for library in "${!newest[@]}"; do
    needed=$({ echo "${newest[$library]}"; sed -nE "s/.*Name: ${library}_([0-9.]+) .*/\1/p" <<< "$needs"; } | sort -V | tail -n 1)
    if [ "$needed" != "${newest[$library]}" ]; then
      echo "$file needs ${library}_$needed, and the limit is ${newest[$library]}." >&2
      status=1
    fi
  done
done < <(find "$1" -type f \( -name '*.so' -o -name '*.so.*' -o -name treelab \) -print0)
[ "$checked" -gt 0 ] || { echo "There is no native file under $1." >&2; exit 1; }
[ "$status" != 0 ] || echo "$checked native files run on glibc ${newest[GLIBC]}."
exit "$status"
