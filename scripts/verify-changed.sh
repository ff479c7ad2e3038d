#!/usr/bin/env bash
# Verifies every stored tree, every row that has been added or altered since all were last verified,
# and every twentieth row for two wireless robots. Without that commit's history it verifies them all.
set -euo pipefail
cd "$(dirname "$0")/.."

# Move this forward once `evac verify results` has passed on a later commit.
all_verified=b0dad87

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git show "$all_verified:results/proofs.csv" >"$scratch/old.csv" 2>/dev/null || echo >"$scratch/old.csv"

# A row under another header is another claim. Columns that are added last, and left empty, are not.
awk -F, '
  { row = $0; sub(/,+$/, "", row) }
  NR == FNR { if (FNR == 1) header = row; else old[row]; next }
  FNR == 1 { is_comparable = index(row, header) == 1 }
  FNR == 1 || !is_comparable || !(row in old) || (FNR % 20 == 0 && $2 $3 == "1 2wireless")
' "$scratch/old.csv" results/proofs.csv >"$scratch/proofs.csv"

# The trees are quick to check, and a change to the checker can make any of them fail.
"${EVAC:-evac}" verify "$scratch/proofs.csv" results/trees
