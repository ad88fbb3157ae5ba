# shellcheck shell=bash
# What the scripts share: Debian packages, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# macOS has no nproc.
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

core_packages=(g++ make cmake libboost-dev libgmp-dev librapidcheck-dev libcli11-dev libfmt-dev
  nlohmann-json3-dev libpugixml-dev libhwy-dev)
# With these come `corpus check --cgal`, `corpus import`, .gz and .zst, --shader, and the adapters for Mesa and Vulkan.
build_packages=("${core_packages[@]}" ninja-build libcgal-dev libmpfr-dev libassimp-dev libosmesa6-dev
  libvulkan-dev mesa-vulkan-drivers glslang-tools spirv-headers zlib1g-dev libzstd-dev)
adapter_packages=(libegl-dev libopengl-dev libsdl2-dev libopencv-imgproc-dev liballegro4-dev
  libirrlicht-dev libgeos-dev libagg-dev libcglm-dev libimath-dev libogre-1.12-dev
  libignition-math-dev)
# shellcheck disable=SC2034  # for the scripts that source this one
test_packages=("${build_packages[@]}" "${adapter_packages[@]}" libgtest-dev libgmock-dev libglm-dev
  libbenchmark-dev libegl-mesa0 libgl1-mesa-dri glslc vulkan-validationlayers
  assimp-testmodels python3 python3-jsonschema python3-numpy python3-pytest python3-hypothesis procps
  zstd git parallel chromium
  dpkg-dev file clang libclang-rt-14-dev afl++)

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

# configure FOLDER [CMAKE_OPTION...]
configure() {
  # Ninja compiles the modules side by side, where Make waits for each. An old folder keeps its own.
  local generator="Unix Makefiles"
  ! command -v ninja >/dev/null || generator=Ninja
  CMAKE_GENERATOR=${CMAKE_GENERATOR:-$generator} \
    cmake -S "$root" -B "$root/$1" --log-level=WARNING "${@:2}" >&2
}

# build FOLDER [CMAKE_OPTION...]
build() {
  configure "$@"
  cmake --build "$root/$1" --parallel "$cores" >&2
}

# The options that configure a build with its tests, once all that those need is installed.
test_options=(-DCLIPCHECK_TESTS=ON -DCLIPCHECK_WERROR=ON -DCLIPCHECK_SYSTEM_TESTS=ON -DCLIPCHECK_BENCHMARKS=ON
  "-DCLIPCHECK_NPM_FOLDER=$root/build/npm")

prepare_tests() {
  local wanted=("${test_packages[@]}")
  command -v npm >/dev/null || wanted+=(nodejs npm)
  cargo --version >/dev/null 2>&1 || wanted+=(rustc cargo)
  command -v go >/dev/null || wanted+=(golang-go)
  install_missing "${wanted[@]}"
  install_from_npm lineclip@2.0.0 three@0.187.0 d3-geo@3.1.2 leaflet@1.9.4 @turf/bbox-clip@7.4.0 \
    geojson-vt@5.0.3 naga-wasm@30.1.0 three-0.178@npm:three@0.178.0 @cesium/engine@24.0.0 \
    @babylonjs/core@9.37.1 @math.gl/culling@4.1.1 vitest@3.2.4 vite@6.4.6
}

# install_from_npm [ALIAS@npm:]PACKAGE@VERSION...
install_from_npm() {
  local package folder missing=()
  for package in "$@"; do
    folder=${package%@*}
    grep -qsF "\"version\": \"${package##*@}\"" "$root/build/npm/node_modules/${folder%@npm:*}/package.json" ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing missing packages with npm, into build/npm: ${missing[*]}" >&2
  mkdir -p "$root/build/npm"
  npm install --prefix "$root/build/npm" --save-exact --no-package-lock --no-audit --no-fund \
    --ignore-scripts --loglevel error "${missing[@]}" >&2
}

build_tests() {
  prepare_tests
  build build "${test_options[@]}" -DCLIPCHECK_STANDALONE=ON
}

# Gathers in build-sources what a compiler with no built libraries needs: see CLIPCHECK_SOURCES.
gather_sources() {
  local folder=$root/build-sources name
  install_missing "${core_packages[@]}" ninja-build dpkg-dev
  mkdir -p "$folder/include" "$folder/apt/lists/partial"
  for name in boost CLI fmt hwy nlohmann rapidcheck rapidcheck.h; do
    ln -sfn "/usr/include/$name" "$folder/include/$name"
  done
  [[ ! -d $folder/pugixml ]] || return 0
  echo "Fetching Debian's source package of pugixml with apt-get, into build-sources" >&2
  # With lists of its own, so that the system's stay as they are.
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$folder/apt/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$folder/apt/lists" -o "Dir::Cache=$folder/apt" -o "APT::Sandbox::User=$(id -un)")
  # shellcheck disable=SC2016  # these are apt's variables
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Identifier: Packages' 'Component: main' | grep -E '/debian/? ' | sort -u >"$folder/apt/sources.list"
  (cd "$folder/apt" && "${apt[@]}" update && "${apt[@]}" source pugixml && mv pugixml-*/src ../pugixml) >&2
}

# build_preset NAME [CMAKE_OPTION...]
build_preset() {
  gather_sources
  cmake -S "$root" --preset "$1" --log-level=WARNING "${@:2}" >&2
  cmake --build "$root/build-$1" --parallel "$cores" >&2
}
