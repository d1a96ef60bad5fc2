# shellcheck shell=bash
# Sourced by .ci/run: a one-node Slurm on loopback, run as root, with all its files in one scratch folder.

start_slurm() {
  local dir=$1
  mkdir -p "$dir/state" "$dir/spool"
  chmod 755 "$dir"
  export SLURM_CONF=$dir/slurm.conf
  cat > "$SLURM_CONF" <<CONF
ClusterName=treelab
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$dir/munge.sock
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=test Nodes=ALL Default=YES
CONF
  mungekey --create --keyfile "$dir/munge.key"
  munged --foreground --key-file "$dir/munge.key" --socket "$dir/munge.sock" \
    --pid-file "$dir/munge.pid" --seed-file "$dir/munge.seed" > "$dir/munged.log" 2>&1 &
  munge_pid=$!
  for _ in $(seq 50); do [ -S "$dir/munge.sock" ] && break; sleep 0.2; done
  slurmctld -D > "$dir/slurmctld.log" 2>&1 &
  slurm_pids=($!)
  slurmd -D -N localhost > "$dir/slurmd.log" 2>&1 &
  slurm_pids+=($!)
  for _ in $(seq 60); do
    if [ "$(sinfo --noheader --format=%t 2> /dev/null)" = idle ]; then
      export TREELAB_SLURM_PARTITION=test
      return 0
    fi
    sleep 1
  done
  tail -n 20 "$dir"/*.log
  return 1
}

stop_slurm() {
  [ -n "${munge_pid:-}" ] || return 0
  kill "${slurm_pids[@]}" 2> /dev/null || true
  wait "${slurm_pids[@]}" || true
  kill "$munge_pid" 2> /dev/null || true
  wait "$munge_pid" || true
  munge_pid=
}
