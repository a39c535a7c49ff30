# What the checkout's ./porcini and the distribution's bin/porcini share. It keeps to bash 3.2 and the tools that macOS
# has. The caller has found the JDK, and sets:
#
#   root        the folder above jit-test/lib
#   launcher    the folder of this file
#   graal       the folder of Graal's jars and Truffle's native library
#   out         a folder for the AOT cache, which need not exist or be writable
#   all_caches  the folder above `out` where other installations keep theirs beside it, or else nothing
#   built       the files and folders whose change outdates that cache

source "$launcher/heap.sh"
source "$launcher/cache-folders.sh"
source "$launcher/aot-cache.sh"
graal_libraries=$graal/word.jar:$graal/collections.jar:$graal/truffle-compiler.jar

# Sets `jvm` to stock, baseline or graal, and `work` to js, wasm or none. A script's options end at its name, and a
# command's go on to the end. JvmChoice does the same for Windows.
choose_jvm() {
  local tiers='' command='' stock=''
  work=js
  while [[ $# -gt 0 ]]; do
    case $1 in
      --no-jit) stock=yes ;;
      --wasm-compiler=*) tiers=${1#*=} ;;
      --wasm-compiler) tiers=$2 && shift ;;
      -e | --features | --platform | --invoke | --dir | --read-only-dir | --env) shift ;;
      -h | --help | --version) tiers=baseline work=none && break ;;
      --) break ;;
      -?*) ;;
      *)
        [[ -n $command ]] || case $1 in
          jit-test) command=$1 ;;
          wast) command=$1 work=wasm ;;
          validate | parse | print | objdump | compile) command=$1 tiers=baseline work=wasm ;;
          *.wasm | *.wat | *.waw | *.wae) work=wasm && break ;;
          *) break ;;
        esac
        ;;
    esac
    shift || break
  done
  if [[ -n $stock ]]; then jvm=stock; elif [[ $tiers == baseline ]]; then jvm=baseline; else jvm=graal; fi
}

# Runs a step that writes to $out, while other runs of the launcher wait.
exclusively() {
  mkdir -p "$out"
  (
    if command -v flock > /dev/null; then
      flock 9
    elif command -v perl > /dev/null; then
      perl -e 'flock STDIN, 2' <&9
    fi
    "$@"
  ) 9> "$out/lock"
}

# Truffle would unpack its library into the user's cache folder, and turn Graal off where it cannot write there.
add_truffle_library() {
  local key value system='' processor=''
  while IFS='="' read -r key _ value _; do
    case $key=$value in
      OS_NAME=Linux) system=linux ;;
      OS_NAME=Darwin) system=darwin ;;
      OS_ARCH=x86_64 | OS_ARCH=amd64) processor=amd64 ;;
      OS_ARCH=aarch64) processor=aarch64 ;;
    esac
  done < "$JAVA_HOME/release"
  set -- "$graal/truffle/$system/$processor"/bin/libtruffleattach.*
  [[ ! -f $1 ]] || flags+=("-Dtruffle.attach.library=$1")
}

# Where the locale is unset, C or not installed, the JVM on Linux takes arguments and names of files for ASCII.
prefer_utf_8() {
  local letter=é
  [[ $OSTYPE != darwin* && ${#letter} -ne 1 ]] || return 0
  case $(locale charmap 2> /dev/null) in
    '' | ANSI_X3.4-1968 | *ASCII)
      flags+=("-Dporcini.replacedLocale=${LC_ALL:-}")
      { export LC_ALL=C.UTF-8; } 2> /dev/null
      ;;
  esac
}

# Takes the class path and the command line, and becomes the JVM.
launch() {
  application=("-Dporcini.root=$root" -cp "$1")
  shift
  choose_jvm "$@"
  read_own_flags
  measure_memory
  # Graal cannot compile for this collector.
  [[ $jvm != graal || $all_own_flags != *-XX:+UseShenandoahGC* ]] || jvm=baseline
  java=$JAVA_HOME/bin/java
  flags=("@$launcher/quiet.flags")
  add_truffle_library
  prefer_utf_8
  if [[ $jvm != stock ]]; then
    flags+=("@$launcher/speed.flags")
    # ZGC's heap is shared memory, and it would warn that this has no huge pages.
    [[ $all_own_flags == *-XX:+UseZGC* ]] || [[ $(cat /sys/kernel/mm/transparent_hugepage/enabled 2> /dev/null) != *'[madvise]'* ]] ||
      flags+=(-XX:+UseTransparentHugePages)
  fi
  [[ $jvm != graal ]] || flags+=("@$launcher/graal.flags")
  if ! use_aot_cache && [[ $jvm == graal ]]; then
    flags+=("--upgrade-module-path=$graal/compiler.jar" "--module-path=$graal_libraries")
  fi
  [[ $jvm == stock ]] || choose_heap
  exec "$java" "${flags[@]}" "${own_flags[@]}" "${application[@]}" dev.porcini.shell.Main "$@"
}
