# Writes studies.json: what survey, ordinal, qgraph and base R give on studies with a design.
# From the project's root: EDGEWISE_DATA=... Rscript tests/reference/studies.R
# A matrix is stored as its pairs (1,2), (1,3), ..., (2,3), ...

read <- function(name) read.csv(file.path(Sys.getenv("EDGEWISE_DATA"), name), check.names = FALSE)
pairs_of <- function(m) m[lower.tri(m)]
partial <- function(covariance) pairs_of(-cov2cor(solve(covariance)))

# The tests build the same columns: a weight from the age, and yes/no items cut at 5.
items <- paste0("A", 1:5)
bfi <- na.omit(read("bfi.csv")[c(items, "gender", "age")])
bfi$w <- 1 + bfi$age %% 5
moods <- c("cheerful", "event", "worry", "fearful", "sad", "relaxed")
esm <- na.omit(read("esm_bringmann2013.csv")[c("id", moods)])

# Partial correlations, and the linearised standard errors of their inverse hyperbolic tangents.
linearised <- function(data, nodes, ...) {
  x <- as.matrix(data[nodes])
  size <- length(nodes)
  products <- x[, rep(1:size, size)] * x[, rep(1:size, each = size)]
  design <- survey::svydesign(data = data, ...)
  means <- survey::svymean(unname(cbind(x, products)), design)
  z <- function(m) atanh(partial(matrix(m[-(1:size)], size) - tcrossprod(m[1:size])))
  at <- as.numeric(means)
  step <- function(k) replace(numeric(length(at)), k, 1e-5)
  slopes <- sapply(seq_along(at), function(k) (z(at + step(k)) - z(at - step(k))) / 2e-5)
  error <- sqrt(diag(slopes %*% vcov(means) %*% t(slopes)))
  list(estimate = tanh(z(at)), reach = qt(0.975, survey::degf(design)) * error)
}
centred <- esm
centred[moods] <- lapply(esm[moods], function(x) x - ave(x, esm$id))
esm$one <- centred$one <- 1

# Each pair's two logistic regressions: their mean coefficient, and the mean of survey's errors.
logistic <- function(data, nodes, held, ...) {
  data[nodes] <- lapply(data[nodes], function(x) as.numeric(x >= 5))
  design <- survey::svydesign(data = data, ...)
  fits <- lapply(nodes, function(node) {
    survey::svyglm(reformulate(c(setdiff(nodes, node), held), node), design, family = quasibinomial())
  })
  both <- function(value) {
    m <- sapply(fits, function(fit) value(fit)[nodes])
    pairs_of((m + t(m)) / 2)
  }
  error <- both(function(fit) sqrt(diag(vcov(fit))))
  list(estimate = both(coef), reach = qt(0.975, survey::degf(design)) * error)
}
bfi$one <- 1

ordered <- ordinal::clm(factor(A2) ~ A1 + A3 + A4 + A5 + gender + age, data = bfi)

jsonlite::write_json(
  list(
    weighted = linearised(bfi, items, ids = ~1, weights = ~w),
    clustered = linearised(esm, moods, ids = ~id, weights = ~one),
    within = linearised(centred, moods, ids = ~id, weights = ~one),
    between = partial(cov(aggregate(esm[moods], esm["id"], mean)[moods])),
    logistic_adjusted = logistic(bfi, items[2:5], c("gender", "age"), ids = ~1, weights = ~one),
    logistic_weighted = logistic(bfi, items[2:5], NULL, ids = ~1, weights = ~w),
    logistic_clustered = logistic(esm, moods[c(1, 3, 5)], NULL, ids = ~id, weights = ~one),
    ordinal_adjusted = unname(ordered$beta[c("A1", "A3", "A4", "A5")])
  ),
  "tests/reference/studies.json", digits = 10, auto_unbox = TRUE
)
