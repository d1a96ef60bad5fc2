// A minimum-leaf solver to start from: the best of some random depth-first trees.
// Usage: mine GRAPH.csv SEED RESTARTS
#include <algorithm>
#include <fstream>
#include <iostream>
#include <random>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

using Tree = std::vector<std::pair<size_t, size_t>>;

struct Graph {
  std::vector<std::string> labels;  // As in the file, with any quotes, so that they can be printed as they are.
  std::vector<std::vector<size_t>> neighbours;
};

std::vector<std::string> split_csv(const std::string& line) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (char letter : line) {
    quoted = quoted != (letter == '"');
    if (letter == ',' && !quoted) {
      fields.emplace_back();
    } else {
      fields.back() += letter;
    }
  }
  return fields;
}

Graph read_graph(const std::string& path) {
  Graph graph;
  std::unordered_map<std::string, size_t> numbers;
  auto vertex = [&](const std::string& label) {
    auto [entry, is_new] = numbers.try_emplace(label, numbers.size());
    if (is_new) {
      graph.labels.push_back(label);
      graph.neighbours.emplace_back();
    }
    return entry->second;
  };
  std::ifstream file(path);
  std::string line;
  std::getline(file, line);  // The header.
  while (std::getline(file, line)) {
    auto fields = split_csv(line);
    size_t u = vertex(fields.at(0)), v = vertex(fields.at(1));
    graph.neighbours[u].push_back(v);
    graph.neighbours[v].push_back(u);
  }
  return graph;
}

// Where the search goes next. Try your own rule here.
size_t choose(const std::vector<size_t>& candidates, std::mt19937& random) { return candidates[random() % candidates.size()]; }

Tree depth_first_tree(const Graph& graph, std::mt19937& random) {
  std::vector<size_t> path{random() % graph.labels.size()};
  std::vector<bool> seen(graph.labels.size());
  seen[path.back()] = true;
  Tree tree;
  while (!path.empty()) {
    const auto& around = graph.neighbours[path.back()];
    std::vector<size_t> candidates;
    std::copy_if(around.begin(), around.end(), std::back_inserter(candidates), [&](size_t v) { return !seen[v]; });
    if (candidates.empty()) {
      path.pop_back();
      continue;
    }
    size_t next = choose(candidates, random);
    tree.emplace_back(path.back(), next);
    seen[next] = true;
    path.push_back(next);
  }
  return tree;
}

size_t count_leaves(const Tree& tree) {
  std::vector<int> degree(tree.size() + 1);
  for (auto [u, v] : tree) {
    degree[u]++;
    degree[v]++;
  }
  return std::count(degree.begin(), degree.end(), 1);
}

int main(int argc, char** argv) {
  const Graph graph = argc == 4 ? read_graph(argv[1]) : Graph{};
  if (graph.labels.empty()) {
    std::cerr << "Usage: mine GRAPH.csv SEED RESTARTS\n";
    return 2;
  }
  std::mt19937 random(std::stoul(argv[2]));

  // A vertex with one neighbour is a leaf of every tree.
  auto is_pendant = [](const auto& around) { return around.size() == 1; };
  std::cout << "# bound " << std::count_if(graph.neighbours.begin(), graph.neighbours.end(), is_pendant) << '\n';
  size_t best = graph.labels.size() + 1;
  for (long long left = std::stoll(argv[3]); left > 0; left--) {
    const Tree tree = depth_first_tree(graph, random);
    const size_t leaves = count_leaves(tree);
    if (leaves < best) {
      best = leaves;
      for (auto [u, v] : tree) std::cout << graph.labels[u] << ',' << graph.labels[v] << '\n';
      std::cout << std::endl;  // The tree counts from the moment that this empty line arrives.
    }
  }
}
