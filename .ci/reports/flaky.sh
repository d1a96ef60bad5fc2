#!/bin/sh
# Prints a spanning tree of the CSV file $1, but fails for one in $3 of the seeds $2.
[ $(($2 % $3)) -ne 0 ] || exit 1
awk -F, 'function root(x) { while (x in up) x = up[x]; return x }
  NR > 1 && root($1) != root($2) { up[root($1)] = root($2); print $1, $2 }' "$1"
