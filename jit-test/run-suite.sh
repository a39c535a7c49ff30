# Sourced by the commands beside this file, which set `suite` to the class that they start.
set -eo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.mvn/find-jdk"

# This builds the project if its sources have changed.
"$root/porcini" --version > /dev/null
exec "$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow \
  -cp "$(< "$root/jit-test/target/launcher/classpath"):$root/jit-test/target/jit-test.jar" \
  "dev.porcini.jittest.spec.$suite" "$@"
