#!/bin/sh
# Runs an installed Maven of 3.8.7 or later. Without one, fetches the pinned release from the Apache archive, once.
set -eu
cd "$(dirname "$0")"

version=3.9.9

if command -v mvn >/dev/null 2>&1; then
  found=$(mvn -B -v 2>/dev/null | sed -n 's/.*Apache Maven \([0-9][0-9.]*\).*/\1/p')
  if echo "$found" | awk -F. '{ exit !($1 * 10000 + $2 * 100 + $3 >= 30807) }'; then
    exec mvn "$@"
  fi
fi

home="${HOME}/.m2/wrapper/apache-maven-$version"
if [ ! -x "$home/bin/mvn" ]; then
  url="https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz"
  mkdir -p "$(dirname "$home")"
  work=$(mktemp -d "$home.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  fetch() {
    if command -v curl >/dev/null 2>&1; then curl -fsSL "$1" -o "$2"; else wget -q "$1" -O "$2"; fi ||
      { echo "mvnw: could not download $1. Install Maven 3.8.7 or later." >&2; exit 1; }
  }
  echo "mvnw: downloading Maven $version" >&2
  fetch "$url" "$work/maven.tar.gz"
  fetch "$url.sha512" "$work/expected"
  actual=$({ sha512sum "$work/maven.tar.gz" 2>/dev/null || shasum -a 512 "$work/maven.tar.gz"; } | cut -c1-128)
  [ "$actual" = "$(cut -c1-128 "$work/expected")" ] || { echo "mvnw: the download is damaged. Try again." >&2; exit 1; }
  tar -xzf "$work/maven.tar.gz" -C "$work"
  mv "$work/apache-maven-$version" "$home"
  rm -rf "$work"
fi
exec "$home/bin/mvn" "$@"
