"""Help with writing a job: a `starter` for a method, and the `schema` for editors."""
