# Writes ordinal.json: clm's and glmnet's answers for the tests of the ordinal model.
# Run from the project's root with EDGEWISE_DATA set. Needs ordinal, glmnet and jsonlite.

complete <- function(name) na.omit(read.csv(file.path(Sys.getenv("EDGEWISE_DATA"), name), na.strings = ""))

unpenalised <- function(file, outcome, columns) {
  table <- na.omit(read.csv(file.path(Sys.getenv("EDGEWISE_DATA"), file), na.strings = "")[columns])
  table[[outcome]] <- ordered(table[[outcome]])
  fit <- ordinal::clm(reformulate(".", outcome), data = table, control = list(gradTol = 1e-10))
  list(
    file = file, outcome = outcome, columns = columns, thresholds = unname(fit$alpha),
    coefficients = unname(fit$beta), errors = unname(sqrt(diag(vcov(fit)))[names(fit$beta)])
  )
}

two_classes <- function(file) {
  x <- as.matrix(complete(file))
  lambdas <- c(0.1, 0.05, 0.02, 0.005, 0.001)
  fit <- glmnet::glmnet(x[, -1], x[, 1], family = "binomial", lambda = lambdas, thresh = 1e-16)
  list(
    file = file, outcome = colnames(x)[1], lambdas = lambdas, intercepts = unname(fit$a0),
    coefficients = unname(t(as.matrix(fit$beta)))
  )
}

jsonlite::write_json(
  list(
    clm = list(
      unpenalised("bfi.csv", "A2", c("A1", "A2", "A3", "A4", "A5", "C1", "E2", "N1", "age")),
      unpenalised("phq9_gad7.csv", "PHQ9", names(complete("phq9_gad7.csv")))
    ),
    glmnet = two_classes("ability.csv")
  ),
  "tests/reference/ordinal.json",
  auto_unbox = TRUE, digits = 12
)
