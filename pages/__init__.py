"""One thin Streamlit page for each lesson."""
