          <Action label="Save Report" call="save_report" field="Summary" files="Web page (*.html)"
              on_client="1">
            Saves the result as one page, to print or to hand over.
          </Action>
