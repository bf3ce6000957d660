# Shared by the scripts here. Gives them $work, a directory that goes when they end.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

unpublished=(stream-tck-tests stream-examples stream-bench)

fail() {
  echo "$(basename "$0"): $1" >&2
  exit 1
}

# Lists the published modules of the tree in a directory.
published() {
  local module
  for module in $(sed -n 's|.*<module>\(.*\)</module>.*|\1|p' "$1/pom.xml"); do
    [[ " ${unpublished[*]} " == *" $module "* || ! -d $1/$module/src/main ]] || echo "$module"
  done
}

# Silent unless it fails. The output stays in $work/maven.log until the next call.
maven() {
  mvn --batch-mode --no-transfer-progress "$@" >"$work/maven.log" 2>&1 </dev/null || {
    grep -E '^\[(ERROR|WARNING)]' "$work/maven.log" >&2 || cat "$work/maven.log" >&2
    fail "mvn $* failed in $PWD"
  }
}
