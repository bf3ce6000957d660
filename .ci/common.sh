# Shared by the scripts here. Gives them $work, a directory that goes when they end.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Where .ci/run installs a JDK 25 if the machine has none.
own_jdk=${XDG_CACHE_HOME:-$HOME/.cache}/weir/jdk-25

fail() {
  echo "$(basename "$0"): $1" >&2
  exit 1
}

# Lists the modules of the tree in a directory whose jars `mvn install` installs.
published() {
  local module
  for module in $(sed -n 's|.*<module>\(.*\)</module>.*|\1|p' "$1/pom.xml"); do
    grep -qE '<maven.install.skip>true<|<packaging>pom<' "$1/$module/pom.xml" ||
      [[ ! -d $1/$module/src/main ]] || echo "$module"
  done
}

# Silent unless it fails. The output stays in $work/maven.log until the next call.
maven() {
  mvn --batch-mode --no-transfer-progress "$@" >"$work/maven.log" 2>&1 </dev/null || {
    grep -E '^\[(ERROR|WARNING)]' "$work/maven.log" >&2 || cat "$work/maven.log" >&2
    fail "mvn $* failed in $PWD"
  }
}

# extract COMMIT DIRECTORY
extract() {
  local commit
  commit=$(git rev-parse --verify --quiet --end-of-options "$1^{commit}") || fail "$1 is not a commit"
  mkdir "$2"
  git archive "$commit" | tar -x -C "$2"
}

# Fills the array jdks with the home of one JDK for each version from 17 on.
find_jdks() {
  local home version
  jdks=()
  for home in ${JAVA_HOME:+"$JAVA_HOME"} "$(dirname "$(readlink -f "$(command -v javac)")")/.." \
    /usr/lib/jvm/* "$own_jdk/lib/jvm"; do
    [[ -x $home/bin/javac ]] || continue
    version=$("$home/bin/java" -XshowSettings:properties -version 2>&1 | sed -n 's/.*java.specification.version = //p')
    [[ $version == 1.* ]] || ((version < 17)) || jdks[version]=${jdks[version]:-$home}
  done
  ((${#jdks[@]})) || fail "found no JDK, 17 or later"
}
