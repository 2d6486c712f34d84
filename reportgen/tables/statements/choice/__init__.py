"""Choosing the rows that give each line of the statements, by their names and by what adds up."""
