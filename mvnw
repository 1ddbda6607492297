#!/bin/sh
# Runs an installed Maven if it is new enough: 3.8.7 to build, 3.9 for dev mode. Otherwise fetches the pinned release,
# once: through the installed Maven, or without one from the Apache archive.
set -eu
cd "$(dirname "$0")"

version=3.9.9
case " $* " in
  *quarkus:*) needed=30900 ;;
  *) needed=30807 ;;
esac

installed=$(mvn -B -v 2>/dev/null | sed -n 's/.*Apache Maven \([0-9][0-9.]*\).*/\1/p')
if echo "$installed" | awk -F. -v needed="$needed" '{ exit !($1 * 10000 + $2 * 100 + $3 >= needed) }'; then
  exec mvn "$@"
fi

fail() {
  echo "mvnw: $1" >&2
  exit 1
}

fetch() {
  if command -v curl >/dev/null 2>&1; then curl -fsSL "$1" -o "$2"; else wget -q "$1" -O "$2"; fi ||
    fail "could not download $1. Install Maven 3.9 or later."
}

home="${HOME}/.m2/wrapper/apache-maven-$version"
if [ ! -x "$home/bin/mvn" ]; then
  echo "mvnw: fetching Maven $version" >&2
  mkdir -p "$(dirname "$home")"
  work=$(mktemp -d "$home.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  archive="$work/apache-maven-$version-bin.tar.gz"
  if [ -n "$installed" ]; then
    (cd "$work" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
      -Dartifact="org.apache.maven:apache-maven:$version:tar.gz:bin" -DoutputDirectory="$work" >&2) ||
      fail "Maven $installed could not fetch Maven $version. Install Maven 3.9 or later."
  else
    url="https://archive.apache.org/dist/maven/maven-3/$version/binaries/${archive##*/}"
    fetch "$url" "$archive"
    fetch "$url.sha512" "$work/expected"
    actual=$({ sha512sum "$archive" 2>/dev/null || shasum -a 512 "$archive"; } | cut -c1-128)
    [ "$actual" = "$(cut -c1-128 "$work/expected")" ] || fail "the download is damaged. Try again."
  fi
  tar -xzf "$archive" -C "$work"
  mv "$work/apache-maven-$version" "$home"
  rm -rf "$work"
fi
exec "$home/bin/mvn" "$@"
