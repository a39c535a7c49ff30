# The launcher's choice of a collector and a heap, which gives way to the user's own and to a small machine.

# The JVM reads the last three variables by itself, and a flag can name a file of further flags.
read_own_flags() {
  local word
  set -f
  own_flags=(${PORCINI_JAVA_OPTS:-})
  all_own_flags=" ${own_flags[*]} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-} "
  for word in $all_own_flags; do
    case $word in
      @* | -XX:VMOptionsFile=*)
        word=${word#@}
        word=${word#-XX:VMOptionsFile=}
        [[ ! -f $word ]] || all_own_flags+="$(sed 's/#.*//' "$word" 2> /dev/null || true) "
        ;;
    esac
  done
  set +f
}

# Takes a file that may hold a number of bytes.
heed_memory_limit() {
  local bytes
  if [[ -r $1 ]] && read -r bytes < "$1" && [[ $bytes == [0-9]* ]] && ((bytes >> 20 < memory_mib)); then
    memory_mib=$((bytes >> 20))
  fi
}

# Sets `memory_mib` to the least of the machine's memory and the limits of this process's control groups. Only Linux
# runs in little, so other systems count as large. Takes a folder to stand for the root, in tests.
measure_memory() {
  local top=${1:-} kib controllers group
  memory_mib=65536
  [[ -r $top/proc/meminfo && -r $top/proc/self/cgroup ]] || return 0
  read -r _ kib _ < "$top/proc/meminfo"
  memory_mib=$((kib >> 10))
  while IFS=: read -r _ controllers group; do
    [[ -z $controllers || ,$controllers, == *,memory,* ]] || continue
    group=${group%/}/
    while [[ $group == */* ]]; do
      group=${group%/*}
      heed_memory_limit "$top/sys/fs/cgroup$group/memory.max"
      heed_memory_limit "$top/sys/fs/cgroup/memory$group/memory.limit_in_bytes"
    done
  done < "$top/proc/self/cgroup"
}

has_own_collector() {
  local pattern='-XX:\+Use(G1|Serial|Z|Shenandoah|Epsilon)GC'
  [[ $all_own_flags =~ $pattern ]]
}

# Whether the heap has 512 MiB or more, and the user has left its division to us. By default it is a quarter of the memory.
has_large_heap() {
  local rest=$all_own_flags large='-Xmx([1-9][0-9]*[gGtT]|[1-9][0-9]{3,}[mM]|[6-9][0-9]{2}[mM])'
  local sizing='-Xm[xsn]|-XX:(Max|Min|Initial)?(RAM|HeapSize|NewSize|NewRatio)'
  while [[ $rest =~ $large ]]; do rest=${rest/"${BASH_REMATCH[0]}"/}; done
  ((memory_mib >= 2048)) && ! [[ $rest =~ $sizing ]]
}

# Adds to `flags`, after speed.flags.
choose_heap() {
  if has_own_collector; then
    flags+=(-XX:-UseParallelGC)
  elif has_large_heap; then
    # A small nursery in huge pages is reused, where a growing one spends the start of a run on page faults.
    flags+=(-Xmn128m)
  fi
}
