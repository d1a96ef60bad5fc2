# shellcheck shell=bash
# Checks of a report as its readers get it: in a browser, and through LaTeX.

# Prints the script errors and the clipped content of the page $1. Chromium's profile goes into the folder $2.
page_faults() {
  timeout 120 chromium --headless --no-sandbox --disable-gpu --disable-background-networking --user-data-dir="$2" \
    --allow-file-access-from-files --enable-logging=stderr --virtual-time-budget=30000 \
    --dump-dom "file://$PWD/.ci/reports/check-page.html#$1" > "$2.log" 2>&1 || echo "FAULT: Chromium failed"
  grep -E '^FAULT|CONSOLE.*Uncaught' "$2.log" || grep -qx 'The page is sound.' "$2.log" || echo "FAULT: no verdict"
}

check_the_check() {
  local faults fault
  faults=$(page_faults "$PWD/.ci/reports/broken.html" "$1/chromium")
  for fault in 'is clipped' 'scrolls sideways' 'is cut off' 'Uncaught ReferenceError'; do
    grep -q "$fault" <<< "$faults" || { echo "The page check missed a fault: $fault"; return 1; }
  done
}

check_report() {
  local faults
  faults=$(page_faults "$1/index.html" "$1/chromium")
  [ -z "$faults" ] || { echo "$faults"; return 1; }

  # Long tables find their widths in the second pass.
  for _ in 1 2; do
    (cd "$1" && pdflatex -interaction=batchmode -halt-on-error report > /dev/null 2>&1) ||
      { tail -n 30 "$1/report.log"; return 1; }
  done
  ! grep -E 'Overfull|too large' "$1/report.log"
}
