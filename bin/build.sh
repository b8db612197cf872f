# Builds a checkout on demand. The launchers read this file, having set $home and defined say and fail.

# is_stale PRODUCT: whether it is missing, or older than a POM or a main source.
is_stale() {
  [ -f "$1" ] || return 0
  [ -n "$(find "$home/pom.xml" "$home"/nsdp-*/pom.xml "$home"/nsdp-*/src/main -newer "$1")" ]
}

# Takes a lock that names its owner, so that one left by a killed build can be broken.
lock_build() {
  lock=$home/target/build.lock
  mkdir -p "$home/target" || fail "cannot build in $home"
  waiting=
  until ln -s "$$" "$lock" 2>/dev/null; do
    [ -w "$home/target" ] || fail "cannot build in $home: it is read-only"
    if ! owner=$(readlink "$lock"); then
      # Either the lock has just gone, or this file system has no links and the build goes unlocked.
      ln -s "$$" "$lock" 2>/dev/null || [ ! -h "$lock" ] || continue
      break
    elif kill -0 "$owner" 2>/dev/null || ps -p "$owner" >/dev/null 2>&1; then
      [ -n "$waiting" ] || say "waiting for the build that process $owner started"
      waiting=yes
      sleep 1
    else
      rm -f "$lock"
    fi
  done
  trap 'rm -f "$lock"' EXIT
  trap 'exit 1' HUP INT TERM
}

# build_if_stale MODULE PRODUCT
build_if_stale() {
  [ -h "$home/target/build.lock" ] || is_stale "$2" || return 0
  if ! command -v mvn >/dev/null || [ ! -w "$home" ]; then
    [ -f "$2" ] || fail "not built yet; that needs Maven (mvn) on the PATH and leave to write in $home"
    return 0
  fi
  lock_build
  if is_stale "$2"; then
    say "building; the first time, Maven also fetches the dependencies"
    (
      cd "$home" || exit
      export MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Djansi.noreset=true ${MAVEN_OPTS-}"
      mvn --batch-mode --quiet -Dquick -Dmaven.test.skip --projects "$1" --also-make package </dev/null >&2
    ) || fail "the build failed"
    touch "$2"
  fi
  rm -f "$lock"
  trap - EXIT HUP INT TERM
}
