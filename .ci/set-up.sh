# What .ci/run and .ci/full share. They source it from the root of the repository.
export TURBO_TELEMETRY_DISABLED=1

# Takes the names of Debian packages.
need_packages() {
  local package missing=()
  for package in "$@"; do
    case $package in
      postgresql) ls /usr/lib/postgresql/*/bin/initdb || command -v initdb ;;
      mariadb-server) PATH=$PATH:/usr/sbin command -v mariadbd ;;
      *) PATH=$PATH:/usr/sbin command -v "$package" ;;
    esac >/dev/null 2>&1 || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  # Only a CI machine is ours to change.
  if [[ ${CI:-} != true || $EUID != 0 ]]; then
    echo "The tests need these system packages: ${missing[*]}. Install them, and run this again." >&2
    exit 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}"
}

servers=$(mktemp -d)
trap 'rm -rf "$servers"' EXIT

# For a server that Debian lacks. Takes the variable for its path, the program and conda-forge's package.
need_from_conda() {
  local variable=$1 program=$2 package=$3
  [[ -z ${!variable:-} ]] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "The tests need $program. Set $variable to its path, or put micromamba on the PATH." >&2
    exit 1
  fi
  micromamba create --quiet --yes --prefix "$servers/$program" --channel conda-forge "$package"
  export "$variable=$servers/$program/bin/$program"
}

need_mongodb() {
  command -v mongod >/dev/null || need_from_conda MONGOD mongod 'mongodb=8'
}

install_and_build() {
  export CI=true MATRIX_JOBS=${MATRIX_JOBS:-2}
  npm ci --ignore-scripts --loglevel=error
  npm run build
}
