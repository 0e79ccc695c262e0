# Writes binary.json: glmnet's, glasso's and glm's answers for the tests of the binary model.
# Run from the project's root with EDGEWISE_DATA set. Needs glmnet, glasso and jsonlite.

complete <- function(name) {
  table <- na.omit(read.csv(file.path(Sys.getenv("EDGEWISE_DATA"), name), na.strings = ""))
  table$Class <- NULL # the party in the table of votes, which is no node
  sapply(table, function(column) as.integer(factor(column)) - 1)
}

# Pairs in the order (1, 2), (1, 3), ..., (2, 3), ...
by_pair <- function(matrix) matrix[lower.tri(matrix)]

# Row k holds the regression of node k, with its intercept on the diagonal.
regressions <- function(x, coefficients) {
  t(sapply(seq_len(ncol(x)), function(k) {
    fitted <- coefficients(k)
    append(fitted[-1], fitted[1], k - 1)
  }))
}

lasso <- function(x, k, ...) glmnet::glmnet(x[, -k], x[, k], family = "binomial", ...)

at_lambda <- function(x, lambda) {
  beta <- regressions(x, function(k) as.numeric(coef(lasso(x, k, lambda = lambda, thresh = 1e-13))))
  list(lambda = lambda, weights = by_pair(beta + t(beta)) / 2, thresholds = diag(beta))
}

# The recipe of van Borkulo et al. (2014), on glmnet's default path.
recipe <- function(x) {
  price <- log(nrow(x)) + 2 * 0.25 * log(ncol(x) - 1)
  beta <- regressions(x, function(k) {
    path <- lasso(x, k, thresh = 1e-11)
    as.numeric(coef(path)[, which.min(deviance(path) + price * path$df)])
  })
  by_pair((beta + t(beta)) / 2 * (beta != 0 & t(beta) != 0))
}

tables <- list(ability = "ability.csv", epi = "epi.csv", votes = "house_votes_1984.csv")
tables <- lapply(tables, complete)
lambdas <- c(0.08, 0.04, 0.02, 0.008, 0.002, 0.0002)
paths <- lapply(tables[1:2], function(x) lapply(lambdas, at_lambda, x = x))

# The remaining checks use the first six items of ability, and a ring with one chord.
x <- read.csv(file.path(Sys.getenv("EDGEWISE_DATA"), "ability.csv"))[, 1:6]
x <- as.matrix(na.omit(x))
n <- nrow(x)
ends <- t(combn(6, 2))
in_graph <- ends[, 2] - ends[, 1] == 1 | (ends[, 1] == 1 & ends[, 2] %in% c(4, 6))
graph <- matrix(FALSE, 6, 6)
graph[rbind(ends[in_graph, ], ends[in_graph, 2:1])] <- TRUE

logistic <- lapply(1:6, function(k) glm(x[, k] ~ x[, graph[k, ]], family = binomial, epsilon = 1e-13))
both_ends <- function(column) {
  values <- matrix(0, 6, 6)
  for (k in 1:6) values[k, graph[k, ]] <- coef(summary(logistic[[k]]))[-1, column]
  by_pair(values + t(values))[in_graph] / 2
}

# The pseudo-likelihood is one logistic regression on the six regressions stacked.
intercepts <- kronecker(diag(6), rep(1, n))
stacked <- apply(ends, 1, function(pair) intercepts[, pair[1]] * x[, pair[2]] + intercepts[, pair[2]] * x[, pair[1]])
pseudo <- function(kept) glm(c(x) ~ 0 + intercepts + stacked[, kept], family = binomial, epsilon = 1e-13)
# glmnet averages over 6n rows where Edgewise halves a mean over n, and scales the factors to mean 1.
penalised <- glmnet::glmnet(cbind(intercepts, stacked), c(x), family = "binomial", intercept = FALSE,
  standardize = FALSE, penalty.factor = rep(0:1, c(6, 15)), lambda = 0.04 / 3 * 15 / 21, thresh = 1e-14)

cells <- as.matrix(expand.grid(rep(list(0:1), 6)))
counts <- tabulate(x %*% 2^(0:5) + 1, 64)
products <- cells[, ends[, 1]] * cells[, ends[, 2]]
exact <- function(kept) glm(counts ~ cells + products[, kept], family = poisson, epsilon = 1e-13)

against_complete <- function(fit, skipped) {
  list(deviance = deviance(fit(in_graph)) - deviance(fit(TRUE | in_graph)), weights = unname(coef(fit(in_graph))[-seq_len(skipped)]))
}

spins <- cov(2 * x - 1) * (n - 1) / n
gaussian <- lapply(list(gausscor = cor(x), gausscov = spins, `gausscov-third` = spins + diag(6) / 3), function(s) {
  solve_with <- function(rho, ...) glasso::glasso(s, rho, thr = 1e-12, penalize.diagonal = FALSE, ...)$wi
  refit <- solve_with(1e-12, zero = ends[!in_graph, ])
  list(
    deviance = n * (sum(refit * s) - 6 - log(det(refit %*% s))),
    weights = -4 * by_pair(refit)[in_graph],
    edges = by_pair(solve_with(0.2)) != 0
  )
})

jsonlite::write_json(list(
  paths = paths,
  recipe = lapply(tables, recipe),
  graph = ends[in_graph, ],
  refit = list(weights = both_ends(1), errors = both_ends(2)),
  penalised_pseudo = as.numeric(penalised$beta)[-(1:6)],
  likelihoods = c(list(exact = against_complete(exact, 7), pseudo = against_complete(pseudo, 6)), gaussian)
), "tests/reference/binary.json", digits = 6, auto_unbox = TRUE)
