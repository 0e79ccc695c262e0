"""Writes jobs.csv: each sector's monthly growth in employment, as 100 times the change in its logarithm.

Its argument is data/us-employment.csv of the npm package vega-datasets (US Bureau of Labor Statistics).
"""

import csv
import math
import sys
from pathlib import Path

SECTORS = {
    "mining_and_logging": "Mining",
    "construction": "Construction",
    "durable_goods": "Durable goods",
    "nondurable_goods": "Other goods",
    "wholesale_trade": "Wholesale",
    "retail_trade": "Retail",
    "transportation_and_warehousing": "Transport",
    "utilities": "Utilities",
    "information": "Information",
    "financial_activities": "Finance",
    "professional_and_business_services": "Business services",
    "education_and_health_services": "Education and health",
    "leisure_and_hospitality": "Leisure",
    "other_services": "Other services",
    "government": "Government",
}

months = list(csv.DictReader(Path(sys.argv[1]).read_text().splitlines()))
lines = [["Month", *SECTORS.values()]]
for before, month in zip(months, months[1:]):
    growth = (100 * math.log(float(month[sector]) / float(before[sector])) for sector in SECTORS)
    lines.append([month["month"], *(f"{value:.4f}" for value in growth)])
Path(__file__).with_suffix(".csv").write_text("".join(",".join(line) + "\n" for line in lines))
