# shellcheck shell=sh
# Ends a program if treelab dies first. $1 is the mark in the environment of the program's processes.
# Treelab writes the program's id. Any further line asks whether a signal has come, and the end of the input is its death.
signalled=no
trap '' HUP PIPE
trap 'signalled=yes woken=yes' INT TERM

# A signal ends a read too.
listen() {
  woken=
  until read -r line; do
    [ "$woken" ] || return 1
    woken=
  done
}

listen && program=$line
while listen; do echo "$signalled"; done
trap '' INT TERM
kill -9 "$program"

# Repeated, because a process may start another between the look and the kill.
for _ in 1 2 3; do
  grep -lsF "$1" /proc/[0-9]*/environ | while IFS=/ read -r _ _ id _; do kill -9 "$id"; done
done
