#!/usr/bin/env bash
# Analyses two small edge lists with kcat alone, and prints the result.
# The services must write results as JSON: crossview serve --results-format json
#
#   kcat.sh BOOTSTRAP_SERVERS DATASET FIRST SECOND
#
# DATASET must be new, so that this change is its revision 1.
set -euo pipefail
brokers=$1 dataset=$2 prefix=${CROSSVIEW_TOPIC_PREFIX:-crossview.}

# A file's text as the inside of a JSON string.
escaped() {
  sed 's/["\\]/\\&/g; s/\t/\\t/g; s/\r//g; s/$/\\n/' "$1" | tr -d '\n'
}

# kcat sends one event a line.
tr -d '\n' <<JSON | kcat -b "$brokers" -P -t "${prefix}datasets" -k "$dataset"
{"dataset": "$dataset", "changes": [
  {"type": "SetView", "view": "first", "kind": "NETWORK", "source": {"text": "$(escaped "$3")"}},
  {"type": "SetView", "view": "second", "kind": "NETWORK", "source": {"text": "$(escaped "$4")"}},
  {"type": "SetOptions", "options": {"permutations": 999}}
]}
JSON

while ((SECONDS < 120)); do
  result=$(kcat -b "$brokers" -C -t "${prefix}results" -e -q -f '%k %s\n' | sed -n "s|^$dataset/1 ||p")
  [ -z "$result" ] || exec echo "$result"
  sleep 1
done
echo "No result. See the topic ${prefix}rejections, and 'crossview dead-letters'." >&2
exit 1
