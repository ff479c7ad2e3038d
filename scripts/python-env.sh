# Sourced by the scripts that need Python: puts the packages of requirements.txt on the PATH.
[ -x target/venv/bin/pip ] || python3 -m venv target/venv
target/venv/bin/pip install --quiet --disable-pip-version-check --requirement scripts/requirements.txt
export PATH="$PWD/target/venv/bin:$PATH"
