# shellcheck shell=bash
# Linters for the code that is not C#. The folder $1 takes their caches.

lint_other_languages() {
  shellcheck --external-sources .ci/run .ci/*.sh .ci/reports/*.sh Experiments/Runner/External/*.sh
  /usr/bin/python3 -m flake8 --max-line-length 130 examples
  /usr/bin/python3 -m mypy --strict --cache-dir "$1/mypy" examples/python examples/starters/python
  c++ -std=c++17 -fsyntax-only -Wall -Wextra -Wpedantic -Werror examples/starters/cpp/*.cpp
  cppcheck --quiet --error-exitcode=1 --enable=warning,performance,portability --std=c++17 examples/starters/cpp
}
