# Writes fixtures/typed.csv in R's formats and with haven. make_typed.py runs it.
invisible(Sys.setlocale("LC_ALL", "C.UTF-8"))
path <- function(name) file.path("fixtures", "typed", name)
words <- read.csv("fixtures/typed.csv", encoding = "UTF-8", colClasses = c(seen = "Date"))
scale <- c("Never", "Rarely", "Sometimes", "Often", "Always")
table <- transform(words, worry = ordered(worry, scale), site = factor(site))

saveRDS(table, path("plain.rds"), compress = FALSE)
saveRDS(words, path("gzip.rds"), version = 2)
saveRDS(table, path("xz.rds"), compress = "xz")
labelled <- transform(words, worry = haven::labelled(match(worry, scale), setNames(1:5, scale)))
saveRDS(labelled, path("bzip2.rds"), compress = "bzip2")
# Code, compiled or not, and an environment stand before the table.
helper <- compiler::cmpfun(function(x) if (x > 1) for (i in 1:3) print(sum(x, i)) else stop("never run"))
store <- list2env(list(counts = 1:10, formula = y ~ x))
save(helper, store, table, file = path("plain.rda"), compress = FALSE)
save(table, file = path("old.RData"), version = 2)
haven::write_dta(table, path("haven.dta"))
haven::write_xpt(words, path("haven.xpt"))
suppressWarnings(haven::write_sas(words, path("haven.sas7bdat")))

medals <- c("tin", "zinc", "copper", "brass")
kinds <- data.frame(
  medal = ordered(medals[c(1:4, 4:1)], medals), flag = c(TRUE, FALSE, NA, TRUE), steps = 11:18,
  moment = as.POSIXct("2024-03-01 09:30:00", tz = "UTC") + 3600 * 0:7
)
kinds$pain <- haven::labelled_spss(c(1, 2, 99, 3, 1, 2, 3, 3), c(Lost = 99), na_values = 99, label = "How much pain?")
kinds$lists <- I(as.list(1:8))
correlations <- cor(words[c("height", "speed", "visits")], use = "complete.obs")
save(kinds, correlations, file = "fixtures/kinds.RData")
