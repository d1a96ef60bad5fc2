# shellcheck shell=sh
# Ends a program if treelab dies first. $1 is the mark in the environment of the program's processes.
# Treelab writes the program's id and then nothing, so the second read returns only when the system closes the pipe.
trap '' HUP INT TERM
read -r program
read -r _
kill -9 "$program"

# Repeated, because a process may start another between the look and the kill.
for _ in 1 2 3; do
  grep -lsF "$1" /proc/[0-9]*/environ | while IFS=/ read -r _ _ id _; do kill -9 "$id"; done
done
