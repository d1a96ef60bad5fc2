# Tunes with irace for Irace.cs. Arguments: budget, seed, number of instances, the defaults, and a declaration per parameter.
# It prints "run INSTANCE SEED VALUES", reads that run's cost, and at the end prints "best VALUES".
arguments <- commandArgs(trailingOnly = TRUE)
options(scipen = 100)
parameters <- irace::readParameters(text = paste(arguments[-(1:4)], collapse = "\n"))
defaults <- irace::readConfigurationsFile(
  parameters = parameters,
  text = paste(paste(parameters$names, collapse = " "), arguments[4], sep = "\n")
)
costs <- file("stdin", open = "r")

say <- function(words, configuration) {
  values <- vapply(parameters$names, function(name) paste(configuration[[name]]), "")
  cat(paste(c(words, values), collapse = " "), "\n", sep = "")
  flush(stdout())
}

run <- function(experiment, scenario) {
  say(c("run", experiment$instance, experiment$seed), experiment$configuration)
  list(cost = as.numeric(readLines(costs, n = 1)))
}

scenario <- list(
  targetRunner = run,
  maxExperiments = as.integer(arguments[1]),
  seed = as.integer(arguments[2]),
  instances = seq_len(as.integer(arguments[3])),
  initConfigurations = defaults,
  logFile = "",
  quiet = TRUE
)
say("best", irace::irace(scenario, parameters)[1, ])
