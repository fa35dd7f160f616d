"""Retroforest. Run it with `streamlit run app.py`."""

import streamlit as st

from retroforest.pages.ui import navigation, server, startup

if __name__ == "__main__":  # once for each run of a page
    navigation.run()
else:  # once, when the server starts
    startup.prepare()
    app = st.App(__file__, middleware=[server.MIDDLEWARE], lifespan=startup.announce)
