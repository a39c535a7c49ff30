# What the checkout's ./porcini and the distribution's bin/porcini share. It keeps to bash 3.2 and the tools that macOS
# has. The caller has found the JDK, and sets:
#
#   root      the folder above jit-test/lib
#   launcher  the folder of this file
#   graal     the folder of Graal's jars
#   out       a folder for the AOT cache, which need not exist or be writable
#   built     the files and folders whose change outdates that cache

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
      -e | --features | --platform | --invoke | --dir | --env) shift ;;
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

# Takes the class path and the command line, and becomes the JVM.
launch() {
  application=("-Dporcini.root=$root" -cp "$1")
  shift
  choose_jvm "$@"
  java=$JAVA_HOME/bin/java
  flags=("@$launcher/quiet.flags")
  if [[ $jvm != stock ]]; then
    flags+=("@$launcher/speed.flags")
    [[ $(cat /sys/kernel/mm/transparent_hugepage/enabled 2> /dev/null) != *'[madvise]'* ]] ||
      flags+=(-XX:+UseTransparentHugePages)
  fi
  [[ $jvm != graal ]] || flags+=("@$launcher/graal.flags")
  if ! use_aot_cache && [[ $jvm == graal ]]; then
    flags+=("--upgrade-module-path=$graal/compiler.jar" "--module-path=$graal_libraries")
  fi
  [[ -z ${PORCINI_JAVA_OPTS:-} ]] || read -ra own_flags <<< "$PORCINI_JAVA_OPTS"
  exec "$java" "${flags[@]}" "${own_flags[@]}" "${application[@]}" dev.porcini.shell.Main "$@"
}
