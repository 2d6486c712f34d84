"""The adjustments that carry a comparable's yield to the loan's date, rating, tenor and terms."""
