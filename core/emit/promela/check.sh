# Runs Spin on the team: sh check.sh [MODEL] [SPIN'S OPTIONS]
# Spin prints "errors: 0" even when it gave up half-way, so this reads the rest too.
# The exit status is 0 for a finished search with no fault, 1 for a fault, and 3 otherwise.
model=team.pml
case $1 in *.pml) model=$1; shift ;; esac
cd "$(dirname "$0")" || exit 3
output=$(spin -run "$@" "$model" 2>&1)
says() { printf '%s\n' "$output" | grep -E "$1"; }

if says 'assertion violated|invalid end state \(at' && says 'errors: [1-9]'; then
  echo "A fault was found. Replay it with: spin -t $model"
  exit 1
fi
if says 'not completed|too small|out of memory|MEMLIM|hash factor|Interrupted' || ! says 'errors: 0' >/dev/null; then
  says 'errors: 0' >/dev/null || printf '%s\n' "$output" | tail -n 5
  echo "Undecided: the search did not cover every state."
  exit 3
fi
says 'the bound was reached'
echo "The search finished, and found no fault."
