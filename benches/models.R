# Times the peers of the temporal and mixed models: Rscript benches/models.R JOB FILE. Prints JSON.
source("tests/reference/mixed_recipe.R")
arguments <- commandArgs(trailingOnly = TRUE)
data <- read.csv(arguments[2])

# The two-step multilevel VAR's regressions, of which only the calls of lmer are timed.
multilevel <- function(slopes) {
  moods <- c("cheerful", "event", "worry", "fearful", "sad", "relaxed")
  now <- scale(data[moods])
  follows <- c(FALSE, diff(data$id) == 0 & diff(data$day) == 0 & diff(data$beep) == 1)
  before <- rbind(NA, now[-nrow(now), ])
  before[!follows, ] <- NA
  level <- function(values) apply(values, 2, function(all) ave(all, data$id, FUN = function(own) mean(own, na.rm = TRUE)))
  frame <- na.omit(data.frame(id = data$id, now, lag = before - level(before), mean = level(now)))
  lags <- paste0("lag.", moods)
  random <- if (slopes) sprintf("(%s || id)", paste(lags, collapse = " + ")) else "(1 | id)"
  function() sapply(moods, function(mood) {
    terms <- c(lags, paste0("mean.", setdiff(moods, mood)), random)
    fit <- suppressMessages(suppressWarnings(lme4::lmer(reformulate(terms, mood), frame, REML = FALSE)))
    coef(summary(fit))[lags, "Estimate"]
  })
}

mixed <- function(kinds) function() mixed_recipe(data, rep_len(kinds, ncol(data)))
job <- switch(arguments[1],
  intercepts = multilevel(FALSE),
  slopes = multilevel(TRUE),
  autism = mixed(c("multinomial", "gaussian", "multinomial", "poisson", "multinomial", "gaussian", "gaussian")),
  simulated = mixed(c("gaussian", "multinomial", "gaussian", "poisson", "multinomial"))
)
answer <- job()
times <- replicate(if (arguments[1] == "slopes") 1 else 5, 1000 * system.time(job())[["elapsed"]])
cat(jsonlite::toJSON(list(times = times, answer = answer), digits = 8))
