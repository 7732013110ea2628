#!/usr/bin/env bash
# Installs what the benchmarks compare against, from Debian's packages. The library needs none of it.
set -euo pipefail
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update
"${as_root[@]}" apt-get install -y --no-install-recommends \
  g++ time libflint-dev libiml-dev fflas-ffpack libgivaro-dev libopenblas-dev nauty libnauty2-dev gap-core gap-smallgrp gap-primgrp gap-transgrp python3-scipy
