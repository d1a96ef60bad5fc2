# shellcheck shell=bash
# Sourced by .ci/run: a Slurm of two hyperthreaded nodes on loopback, run as root, with all its files in one scratch folder.

start_slurm() {
  local dir=$1 port=$((20000 + $$ % 3000 * 3)) node
  mkdir -p "$dir/state" "$dir/spool-n1" "$dir/spool-n2"
  chmod 755 "$dir"
  export SLURM_CONF=$dir/slurm.conf
  slurm_dir=$dir
  cat > "$SLURM_CONF" <<CONF
ClusterName=treelab
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$dir/munge.sock,cred_expire=5
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool-%n
SlurmctldPidFile=$dir/slurmctld.pid
SlurmctldLogFile=$dir/slurmctld.log
SlurmdPidFile=$dir/slurmd-%n.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=5
MessageTimeout=2
NodeName=DEFAULT Sockets=1 CoresPerSocket=2 ThreadsPerCore=2 RealMemory=4000
NodeName=n1 NodeHostname=localhost NodeAddr=127.0.0.1 Port=$((port + 1))
NodeName=n2 NodeHostname=localhost NodeAddr=127.0.0.1 Port=$((port + 2))
PartitionName=test Nodes=ALL Default=YES
PartitionName=hidden Nodes=ALL Hidden=YES
CONF
  mungekey --create --keyfile "$dir/munge.key"
  munged --foreground --key-file "$dir/munge.key" --socket "$dir/munge.sock" \
    --pid-file "$dir/munge.pid" --seed-file "$dir/munge.seed" > "$dir/munged.log" 2>&1 &
  munge_pid=$!
  for _ in $(seq 50); do [ -S "$dir/munge.sock" ] && break; sleep 0.2; done
  # A daemon, known by its pid file, because a test stops it and starts another.
  slurmctld
  slurm_pids=()
  for node in n1 n2; do
    slurmd -D -N "$node" > "$dir/slurmd-$node.log" 2>&1 &
    slurm_pids+=($!)
  done
  for _ in $(seq 60); do
    if [ "$(sinfo --noheader --partition=test --format='%t %D' 2> /dev/null)" = "idle 2" ]; then
      export TREELAB_SLURM_PARTITION=test TREELAB_SLURM_DISPOSABLE=1
      return 0
    fi
    sleep 1
  done
  tail -n 20 "$dir"/*.log
  return 1
}

stop_slurm() {
  [ -n "${munge_pid:-}" ] || return 0
  local controller
  controller=$(cat "$slurm_dir/slurmctld.pid" 2> /dev/null || true)
  kill "${slurm_pids[@]}" ${controller:+"$controller"} 2> /dev/null || true
  wait "${slurm_pids[@]}" || true
  for _ in $(seq 50); do [ -e "$slurm_dir/slurmctld.pid" ] || break; sleep 0.2; done
  kill "$munge_pid" 2> /dev/null || true
  wait "$munge_pid" || true
  munge_pid=
}
