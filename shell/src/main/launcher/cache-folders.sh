# What the launcher's caches take on disk: removing those that are out of date, and the command `porcini cache`.
#
# Beside each KIND-VERSION.aot are its training's .log, and a .failures with a line for each training that has failed
# since the last good one. What is still being written has .new in its name.

# The folder of generated code, which UserCodeCache fills. It may be one that the user has other files in.
code_cache=${XDG_CACHE_HOME:-${HOME:-/dev/null}/.cache}/porcini/code
case ${PORCINI_CODE_CACHE:-} in '' | yes | no) ;; *) code_cache=$PORCINI_CODE_CACHE ;; esac

list_code_entries() {
  local file key
  code_entries=()
  for file in "$code_cache"/*.code "$code_cache"/*.code-new; do
    key=${file##*/}
    key=${key%%.*}
    [[ ${#key} -ne 64 || $key == *[!0-9a-f]* ]] || code_entries+=("$file")
  done
}

# Unpacking an archive keeps its files' old times of modification, so this goes by when they were put there.
is_current() {
  [[ -f $1 && -z $(find "${built[@]}" "$JAVA_HOME/release" -cnewer "$1" -print -quit 2> /dev/null) ]]
}

# Sets `others` to the folders of the user's other installations, which a checksum names.
list_other_folders() {
  local folder
  others=()
  [[ -n ${all_caches:-} ]] || return 0
  for folder in "$all_caches"/*; do
    [[ ! -d $folder || -L $folder || $folder == "$out" || ${folder##*/} == *[!0-9]* ]] || others+=("$folder")
  done
}

# Whether a folder's installation or JDK is gone, or nothing has read its files for a month.
is_abandoned() {
  local installation jdk
  if [[ -f $1/origin ]] && { read -r installation && read -r jdk; } < "$1/origin"; then
    [[ -d $installation/lib && -d $jdk ]] || return 0
  fi
  [[ -z $(find "$1" -mtime -30 -print -quit -o -type f ! -name origin -atime -30 -print -quit 2> /dev/null) ]]
}

# The caller holds the lock, so whatever is half written was left by a training that has ended.
remove_outdated() {
  local file folder
  for file in "$out"/*.aot* "$out"/runtime-*; do
    case ${file##*/} in
      *.new*) ;;
      "runtime-$jdk_version") [[ $JAVA_HOME/release -nt $file ]] || continue ;;
      *"-$jdk_version".aot*) ! is_current "$file" || continue ;;
    esac
    rm -rf "$file"
  done
  list_other_folders
  for folder in "${others[@]}"; do
    ! is_abandoned "$folder" || rm -rf "$folder" 2> /dev/null || true
  done
}

# Prints the size of those files that exist.
size_of() {
  { du -skc "$@" 2> /dev/null || true; } | awk 'END { printf "%d MiB", ($1 + 1023) / 1024 }'
}

show_cache() {
  printf '  %-30s %8s  %s\n' "${1##*/}" "$(size_of "$1")" "$2"
}

show_caches() {
  local file state folder
  echo "$out: $(size_of "$out"/*.aot* "$out"/runtime-*)"
  for file in "$out"/*.aot "$out"/runtime-*; do
    [[ -e $file ]] || continue
    state='out of date'
    [[ $file != "$runtime" ]] && ! { [[ $file == *"-$jdk_version.aot" && -s $file ]] && is_current "$file"; } || state=ready
    show_cache "$file" "$state"
  done
  for file in "$out"/*.aot.failures; do
    [[ ! -e $file ]] || show_cache "${file%.failures}" "failed: see ${file%.failures}.log"
  done
  list_other_folders
  for folder in "${others[@]}"; do
    state='of another installation or JDK'
    ! is_abandoned "$folder" || state='out of date'
    echo "$folder: $(size_of "$folder"), $state"
  done
  list_code_entries
  [[ ${#code_entries[@]} -eq 0 ]] ||
    echo "$code_cache: $(size_of "${code_entries[@]}"), the generated code of modules"
}

remove_caches() {
  rm -rf "$out"/*.aot* "$out"/runtime-* "${others[@]}" "${code_entries[@]}"
}

clear_caches() {
  local size
  list_other_folders
  list_code_entries
  size=$(size_of "$out"/*.aot* "$out"/runtime-* "${others[@]}" "${code_entries[@]}")
  if [[ -d $out && -w $out ]]; then exclusively remove_caches; else remove_caches; fi
  echo "freed $size"
}

# A script with the command's name goes first, so that `porcini cache` runs it.
is_cache_command() {
  [[ ${1:-} == cache && (! -e cache || -d cache) ]]
}

# Takes the command line, and ends the launcher.
run_cache_command() {
  case "$#:${2:-}" in
    2:status) show_caches ;;
    2:clear) clear_caches ;;
    *:-h | *:--help)
      echo "Usage: porcini cache status   list the caches that shorten the start, with their sizes"
      echo "       porcini cache clear    remove them; the next run of each kind makes its own again"
      ;;
    *) echo "porcini: cache takes status or clear; see porcini cache --help" >&2 && exit 2 ;;
  esac
  exit 0
}
