# The launcher's use of the JDK's AOT cache, which holds classes parsed and linked, and so shortens the time to a first
# result. There is one cache for each kind of run, filled by a training run the first time that it is needed.
#
# The usual way to add Graal to a JDK, --upgrade-module-path, rules the cache out. But it is needed only because the JDK
# has an empty module of Graal's name. So runs with Graal use a runtime that jlink makes without that module.

runtime=$out/runtime-$jdk_version
runtime_modules=java.se,jdk.charsets,jdk.incubator.vector,jdk.internal.vm.ci,jdk.jdwp.agent,jdk.jfr,jdk.localedata
runtime_modules+=,jdk.management,jdk.management.jfr,jdk.unsupported,jdk.zipfs

note_rebuild() {
  [[ ! -f $out/rebuilt ]] || mv "$out/rebuilt" "$out/rebuilt-before"
  touch "$out/rebuilt"
}

# After two rebuilds in half an hour, a new cache would be out of date before it had paid for itself.
sources_are_being_edited() {
  [[ ${PORCINI_AOT:-} != yes && -n $(find "$out/rebuilt-before" -mmin -30 2> /dev/null) ]]
}

# After three failures in a row the cause is probably here to stay, so the next try waits for a day or for a change.
keeps_failing() {
  is_current "$1.failures" && (($(wc -l < "$1.failures") >= 3)) && [[ -n $(find "$1.failures" -mtime -1) ]]
}

# A training runs two JVMs at once, and writes the cache twice over.
has_room_to_train() {
  local free_kib
  mkdir -p "$out" 2> /dev/null && [[ -w $out ]] && ((memory_mib >= 1536)) || return 1
  free_kib=$(df -Pk "$out" 2> /dev/null | awk 'END { print $4 }')
  [[ $free_kib != [0-9]* ]] || ((free_kib >= 512 * 1024))
}

link_runtime() {
  [[ -x $runtime/bin/java ]] && return
  rm -rf "$runtime"
  "$JAVA_HOME/bin/jlink" --add-modules "$runtime_modules" --output "$runtime.new$$" && mv "$runtime.new$$" "$runtime"
}

# Takes the cache, and then the JVM with its flags.
train() {
  # The JVM of a launcher that was killed may still be writing, so each has a name of its own.
  local cache=$1 new=$1.new$$ training=("$launcher/training.mjs") trial=(-e 1)
  shift
  if is_usable "$cache" || keeps_failing "$cache"; then return; fi
  echo "porcini: preparing a faster start (once for each kind of run)" >&2
  remove_outdated
  [[ -z ${all_caches:-} ]] || printf '%s\n' "$root" "$JAVA_HOME" > "$out/origin"
  [[ $work == js ]] || { training=(wast "$launcher/training.wast") && trial=("${training[@]}"); }
  # The cache serves later runs too, whatever flags they have.
  unset JDK_JAVA_OPTIONS JAVA_TOOL_OPTIONS _JAVA_OPTIONS
  export PORCINI_CODE_CACHE=$new.code
  set -- "$@" -Xmn128m "-XX:ErrorFile=$cache.crash.log" -XX:-CreateCoredumpOnCrash "${application[@]}"
  if {
    # A bad cache would crash every later run, so it is tried first. With AOTMode=on the JVM may not ignore it.
    { [[ $jvm != graal ]] || link_runtime; } &&
      "$@" "-XX:AOTCacheOutput=$new" dev.porcini.shell.AotTraining "${training[@]}" &&
      echo "porcini: starting a JVM on the new cache" &&
      "$@" -XX:AOTMode=on "-XX:AOTCache=$new" dev.porcini.shell.Main "${trial[@]}" &&
      mv -f "$new" "$cache"
  } > "$cache.log" 2>&1 < /dev/null 9>&-; then
    rm -rf "$cache.failures" "$new.code"
  else
    rm -rf "$cache" "$new" "$new.config" "$new.code" "$runtime.new$$"
    date >> "$cache.failures"
    echo "porcini: preparing failed, so this run starts without the cache; see $cache.log" >&2
  fi
}

is_usable() {
  [[ -s $1 ]] && is_current "$1" && [[ $jvm != graal || -x $runtime/bin/java ]]
}

# Sets `java` and adds to `flags`, or fails and changes neither. ZGC cannot use a cache that another collector made.
use_aot_cache() {
  [[ $jvm != stock && $work != none && ${PORCINI_AOT:-} != no && $all_own_flags != *-XX:+UseZGC* ]] || return 1
  local cache=$out/$jvm-$work-$jdk_version.aot cached_java=$java modules=()
  if [[ $jvm == graal ]]; then
    cached_java=$runtime/bin/java
    modules=("--module-path=$graal/compiler.jar:$graal_libraries" --add-modules=jdk.graal.compiler)
  fi
  if ! is_usable "$cache"; then
    ! sources_are_being_edited && ! keeps_failing "$cache" && has_room_to_train || return 1
    exclusively train "$cache" "$cached_java" "${flags[@]}" "${modules[@]}"
    is_usable "$cache" || return 1
  fi
  java=$cached_java
  # A JVM that cannot use the cache runs without it, and would say so on standard output.
  flags+=("${modules[@]}" "-XX:AOTCache=$cache" '-Xlog:aot*=off,cds*=off')
}
