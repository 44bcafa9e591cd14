"""The largest inputs that are accepted."""

MOST_PLACES = 250_000
MOST_MATRIX_PLACES = 10_000
MOST_SALESMEN = 1_000

MOST_FILE_BYTES = 2_000_000_000
MOST_UNPACKED_BYTES = 100_000_000
# Spreadsheets export up to 1,048,576 empty rows, and a list of pairs has a line for every cost.
MOST_LINES = 2_000_000
MOST_LINE_LENGTH = 1_000_000
MOST_XML_TAGS = 10_000_000

MOST_WORKBOOK_BYTES = 300_000_000
MOST_WORKBOOK_CELLS = 10_000_000
MOST_WORKBOOK_MEMORY = 1_000_000_000
MOST_WORKBOOK_SECONDS = 120

# Squares of sums of such numbers stay far inside the range of a float.
LARGEST_NUMBER = 1e30

# A message names this many rows or places, and counts the rest.
MOST_LISTED = 10
