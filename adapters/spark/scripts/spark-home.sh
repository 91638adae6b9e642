# Sourced by the other scripts. Builds the shaded jar, and lays out a temporary SPARK_HOME of Maven's
# Spark jars, or of those in the folder $SPARK_JARS. SKIP_BUILD=1 uses the last build.
set -euo pipefail
module=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [ -z "${SKIP_BUILD:-}" ]; then
  (cd "$module/../.." && mvn -B -q -Pspark-jars -pl adapters/spark -am package -DskipTests >&2)
fi

SPARK_HOME=$(mktemp -d)
export SPARK_HOME SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1
export SPARK_LOCAL_DIRS=$SPARK_HOME/local

# Ends the processes that the script started. A worker ends its executors.
clean_up() {
  local started
  started=$(jobs -p)
  [ -z "$started" ] || kill $started 2>/dev/null || true
  wait
  rm -rf "$SPARK_HOME"
}
trap clean_up EXIT

mkdir "$SPARK_HOME/jars"
if [ -n "${SPARK_JARS:-}" ]; then
  jars=("$(cd "$SPARK_JARS" && pwd)"/*.jar)
else
  IFS=: read -ra jars <<<"$(cat "$module/target/spark.classpath")"
fi
ln -s "${jars[@]}" "$SPARK_HOME/jars"
java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$module/jvm.options")

# Runs a class of the tests as spark-submit would, with the shaded jar: submit CLASS OPTION...
submit() {
  "${java[@]}" -Xmx6g -cp "$module/target/test-classes:$SPARK_HOME/jars/*" \
    org.apache.spark.deploy.SparkSubmit --jars "$module/target/tertium-spark.jar" \
    --class "dev.tertium.spark.$1" "${@:2}"
}
