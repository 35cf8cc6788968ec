/* Whole numbers that are written without quotes keep all their digits. */
numeric digits 18
say '9E14' * (10 ** 9) ('9E14' * ('100' ** 4))
numeric digits 9
say (600 / 30 * 1.5) ('400' / '20' * 1.5) ((1e2 + 0) * 1.5)
say max(1, 1234567890) max(1234567890, 1) min('-29019677529', '-8', 0)
a.1 = 1
say symbol('a.') symbol('b.')
