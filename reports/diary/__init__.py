"""The calendar of deadlines, and its private iCalendar feed."""
