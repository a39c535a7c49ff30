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

# Unpacking an archive keeps its files' old times of modification, so this goes by when they were put there.
is_current() {
  [[ -f $1 && -z $(find "${built[@]}" -cnewer "$1" -print -quit 2> /dev/null) ]]
}

link_runtime() {
  [[ -x $runtime/bin/java ]] && return
  rm -rf "$runtime.new"
  "$JAVA_HOME/bin/jlink" --add-modules "$runtime_modules" --output "$runtime.new" && mv "$runtime.new" "$runtime"
}

# Takes the cache, and then the JVM with its flags. Where this JDK cannot make one that works, the cache is left empty.
train() {
  local cache=$1 training=("$launcher/training.mjs") trial=(-e 1)
  shift
  is_current "$cache" && return
  echo "porcini: preparing a faster start (once for each kind of run)" >&2
  [[ $work == js ]] || { training=(wast "$launcher/training.wast") && trial=("${training[@]}"); }
  set -- "$@" "-XX:ErrorFile=$cache.crash.log" -XX:-CreateCoredumpOnCrash "${application[@]}"
  {
    # A bad cache would crash every later run, so it is tried first. With AOTMode=on the JVM may not ignore it.
    { [[ $jvm != graal ]] || link_runtime; } &&
      "$@" "-XX:AOTCacheOutput=$cache.new" dev.porcini.shell.AotTraining "${training[@]}" &&
      echo "porcini: starting a JVM on the new cache" &&
      "$@" -XX:AOTMode=on "-XX:AOTCache=$cache.new" dev.porcini.shell.Main "${trial[@]}" &&
      mv -f "$cache.new" "$cache"
  } > "$cache.log" 2>&1 < /dev/null 9>&- || { rm -f "$cache" "$cache.new" "$cache.new.config" && touch "$cache"; }
}

# Sets `java` and adds to `flags`, or fails and changes neither.
use_aot_cache() {
  [[ $jvm != stock && $work != none && ${PORCINI_AOT:-} != no ]] || return 1
  local cache=$out/$jvm-$work-$jdk_version.aot cached_java=$java modules=()
  if [[ $jvm == graal ]]; then
    cached_java=$runtime/bin/java
    modules=("--module-path=$graal/compiler.jar:$graal_libraries" --add-modules=jdk.graal.compiler)
  fi
  if ! is_current "$cache"; then
    mkdir -p "$out" 2> /dev/null && [[ -w $out ]] && ! sources_are_being_edited || return 1
    exclusively train "$cache" "$cached_java" "${flags[@]}" "${modules[@]}"
  fi
  [[ -s $cache ]] || return 1
  java=$cached_java
  # A JVM that cannot use the cache runs without it, and would say so on standard output.
  flags+=("${modules[@]}" "-XX:AOTCache=$cache" '-Xlog:aot*=off,cds*=off')
}
