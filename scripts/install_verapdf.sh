#!/bin/sh
# Installs veraPDF and its Java from conda-forge into the folder given, unless they are there. Only the tests run it.
set -eu
folder=$1
[ -f "$folder/.installed" ] && exit
if ! command -v micromamba >/dev/null; then
    echo "veraPDF is installed with micromamba, which is not on the PATH. Install micromamba, and run this again." >&2
    exit 1
fi
micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge 'verapdf>=1.28'
touch "$folder/.installed"
