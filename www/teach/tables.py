"""Writes the tables of the lessons that the engine's simulator cannot draw. All of them are made up."""

import csv
import random
from pathlib import Path


def write(name, header, rows):
    with open(Path(__file__).with_name(name), "w", newline="") as file:
        cells = ([f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row] for row in rows)
        csv.writer(file, lineterminator="\n").writerows([header, *cells])


def clinics(noise):
    """Pain, sleep and mood form a chain. The rest are unrelated, but the clinics see different patients."""
    for row in range(400):
        city = row % 2
        pain = noise()
        sleep = -0.6 * pain + noise()
        mood = 0.6 * sleep + noise()
        yield ["City" if city else "Rural", pain, sleep, mood, *(2.0 * city + noise() for _ in range(3))]


def diaries(noise):
    """People who exercise more have a lower pulse, and anyone's pulse rises on a day with more exercise."""
    for person in range(1, 61):
        habit = 1.6 * noise()
        resting = -habit + 0.6 * noise()
        for _ in range(10):
            effort, coffee = noise(), noise()
            sleep = -0.6 * coffee + noise()
            yield [f"P{person}", habit + effort, resting + 0.6 * effort + 0.7 * noise(), coffee, sleep]


def actors(noise):
    """Talent and looks are unrelated, and both bring fame."""
    for _ in range(500):
        training, styling = noise(), noise()
        talent, looks = 0.6 * training + noise(), 0.6 * styling + noise()
        yield [training, talent, looks, styling, talent + looks + noise()]


def normals(seed):
    stream = random.Random(seed)
    return lambda: stream.gauss(0, 1)


write("clinics.csv", ["Clinic", "Pain", "Sleep", "Mood", "Income", "Allergy", "Height"], clinics(normals(1)))
write("diaries.csv", ["Person", "Exercise", "Pulse", "Coffee", "Sleep"], diaries(normals(2)))
write("actors.csv", ["Training", "Talent", "Looks", "Styling", "Fame"], actors(normals(3)))
