# shellcheck shell=bash
# What a user copies: starters, recipes and C# examples. The folder $1 holds the installed tool and the packages.

run_starters() {
  local language
  for language in python cpp csharp; do
    quietly "$1/tool/treelab" init "$language" "$1/starter-$language"
    quietly "$1/tool/treelab" run "$1/starter-$language/plan.toml" --out "$1/starter-$language/results"
  done
}

# Each code block of the page becomes a file, and they run in the page's order.
run_recipes() (
  mkdir "$1/recipes"
  awk -v to="$1/recipes" '
    /^```(sh|python|r)$/ { file = sprintf("%s/step%02d.%s", to, ++count, substr($0, 4)); sub(/python$/, "py", file); next }
    /^```$/ { file = "" }
    file { print > file }' docs/recipes.md
  cd "$1/recipes" || exit
  PATH=$1/tool:$PATH
  /usr/bin/python3 -m flake8 --max-line-length 130 .
  /usr/bin/python3 -m mypy --strict --ignore-missing-imports --follow-imports=skip --cache-dir "$1/mypy" ./*.py
  for block in step*; do
    case $block in
      *.py) quietly /usr/bin/python3 "$block" ;;
      *.r) quietly Rscript "$block" ;;
      *) quietly bash -e "$block" ;;
    esac
  done
)

# TreeLab's packages go to a cache of their own, where no earlier build of this version can lie.
build_outside() {
  mkdir -p "$(dirname "$3")"
  cp -r "examples/$2" "$3"
  [ "${4:-}" != crlf ] || sed -i 's/$/\r/' "$3"/*.cs
  TREELAB_PACKAGES=$1/packages quietly dotnet build "$3" -c Release --output "$3/built" -warnaserror \
    -p:RestorePackagesPath="$1/nuget" -p:RestoreAdditionalProjectFallbackFolders="$1/third-party"
}

run_examples() {
  local own=$1/own cache package
  cache=$(dotnet nuget locals global-packages --list)
  mkdir "$1/third-party"
  for package in "${cache#*: }"/*; do
    [[ $package == */treelab* ]] || ln -s "$package" "$1/third-party"
  done

  build_outside "$1" csharp "$own/csharp"
  quietly "$own/csharp/built/OwnSolver" "$own/csharp/results"

  build_outside "$1" min-branch "$own/min-branch"
  quietly "$own/min-branch/built/MinBranch" reproduce min-branch --out "$own/min-branch/results"
  quietly "$own/min-branch/built/MinBranch" verify "$own/min-branch/results"

  # Two co-authors build the same source in different folders and with different line ends, and each runs half of the plan.
  build_outside "$1" own-operator "$own/first"
  build_outside "$1" own-operator "$own/elsewhere/second" crlf
  local program=$own/first/built/OwnOperator
  quietly "$program" run "$own/first/plan.toml" --shard 1/2 --out "$own/half-1"
  quietly "$own/elsewhere/second/built/OwnOperator" run "$own/elsewhere/second/plan.toml" --shard 2/2 --out "$own/half-2"
  quietly "$program" merge "$own/half-1" "$own/half-2" --out "$own/whole"
  quietly "$program" verify "$own/whole" --replay
  echo '// An edit.' >> "$own/first/BestChord.cs"
  quietly dotnet build "$own/first" -c Release --output "$own/first/built" --no-restore
  quietly "$program" run "$own/first/plan.toml" --out "$own/whole" --dry-run
  grep -q 'another build (BestChord.cs changed)' "$1/output.log"
  quietly "$program" contract robust threshold
  quietly "$program" contract robust descent-start
  quietly "$program" contract min-leaf best-chord
  quietly "$program" contract k-tree five-stages
  quietly "$program" benchmark --job dry --inProcess --artifacts "$own/benchmark"
  quietly "$program" profile min-leaf "$1/graph.csv" --solver best-chord --out "$own/profile.json"
  grep -q BestChord.Improve "$own/profile.json"
}
