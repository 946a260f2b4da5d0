# Shared by the scripts in this folder: installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
  g++ cmake ninja-build pkgconf python3-glad fonts-dejavu-core
  libcairo2-dev libcli11-dev libegl-dev libfmt-dev libglfw3-dev libglm-dev libgmp-dev libimgui-dev libisal-dev
  libmpfr-dev libmpfrc++-dev libpolyclipping-dev libstb-dev libtomlplusplus-dev
  libhwy-dev libpng-dev nlohmann-json3-dev
  libegl-mesa0 libgl1 libgl1-mesa-dri libglx-mesa0
)
test_packages=(
  glslang-tools libagg-dev libgmock-dev libgtest-dev x11-apps xdotool xvfb
  desktop-file-utils dpkg-dev ffmpeg file git librsvg2-bin libxml2-utils locales openbox parallel
  poppler-utils strace x11-xkb-utils
  pybind11-dev python3-dev python3-matplotlib python3-numpy python3-pip python3-pytest
  python3-setuptools python3-venv python3-wheel
)

fail() {
  echo "$*" >&2
  exit 2
}

# Fails with the comment at the top of the script.
usage() {
  fail "$(sed -n '2,/^set/s/^# \?//p' "$0")"
}

# Prints the first of apt's sources that is Debian's own archive, and not its security updates.
mirror() {
  local list=(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian')
  [[ -n $("${list[@]}") ]] || apt-get update -qq >&2
  "${list[@]}" | sed -n 1p | grep . || fail "None of apt's sources is a Debian mirror."
}

# need PACKAGE...: installs those of the Debian packages that are missing.
need() {
  if ! command -v apt-get > /dev/null || ! command -v dpkg-query > /dev/null; then
    [[ -x $root/build/supertile ]] ||
      echo "This is not a Debian system. Install its equivalents of: $*" >&2
    return 0
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2> /dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}" >&2
  if (($(id -u) != 0)); then
    if ! command -v sudo > /dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2 || echo "Going on with the package lists as they are." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build FOLDER TARGET [CMAKE-OPTION...]: standard output stays free for the program's own data.
build() {
  local folder=$root/$1 target=$2 generator=()
  shift 2
  if [[ ! -e $folder/CMakeCache.txt ]] && command -v ninja > /dev/null; then
    generator=(-G Ninja)
  fi
  if [[ ! -e $folder/cmake_install.cmake ]] || (($# > 0)); then
    cmake -S "$root" -B "$folder" --log-level=WARNING "${generator[@]}" "$@" >&2
  fi
  cmake --build "$folder" --target "$target" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" >&2
}

# Installs the npm packages, unless they are there.
node_packages() {
  [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] ||
    npm ci --prefix "$root" --ignore-scripts --no-audit --no-fund >&2
}
