# shellcheck shell=bash
# What the scripts share: Debian packages, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

build_packages=(g++ make cmake libboost-dev libgmp-dev librapidcheck-dev libcli11-dev libfmt-dev
  nlohmann-json3-dev libosmesa6-dev)
# shellcheck disable=SC2034  # for the scripts that source this one
test_packages=("${build_packages[@]}" libgtest-dev libgmock-dev libcgal-dev libmpfr-dev python3)

# install_missing PACKAGE...
install_missing() {
  local package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. The build needs the likes of: $*" >&2
    return
  fi
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0
  echo "Installing missing packages with apt-get: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build FOLDER [CMAKE_OPTION...]
build() {
  cmake -S "$root" -B "$root/$1" --log-level=WARNING "${@:2}" >&2
  cmake --build "$root/$1" --parallel "$(nproc)" >&2
}
