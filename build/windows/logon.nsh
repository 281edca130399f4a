; Whose logon starts Carrel: the /LOGON switch, its page, and the registry entry.

!include nsDialogs.nsh

Var Logon ; "all", "none", or an account's name
Var SID   ; of that account

Var ForAll
Var ForOne
Var ForNone
Var AccountBox

; ReadLogon takes the switch, or else the last installation's choice, or else "all".
Function ReadLogon
	${GetParameters} $0
	ClearErrors
	${GetOptions} $0 "/LOGON=" $Logon
	${If} ${Errors}
		ReadRegStr $Logon HKLM "${APP_KEY}" Logon
		${If} $Logon == ""
			StrCpy $Logon all
		${EndIf}
	${EndIf}
FunctionEnd

; FindAccount sets $SID, or the error flag if $Logon should name an account and does not.
Function FindAccount
	StrCpy $SID ""
	ClearErrors
	${If} $Logon == all
	${OrIf} $Logon == none
		Return
	${EndIf}
	!define LARGEST_SID 68
	!define SID_TYPE_USER 1
	System::Alloc ${LARGEST_SID}
	Pop $0
	StrCpy $1 $Logon
	System::Call 'advapi32::LookupAccountNameW(p 0, w r1, p r0, *i ${LARGEST_SID}, w .r2, *i ${NSIS_MAX_STRLEN}, *i .r3) i .r4'
	${If} $4 <> 0
	${AndIf} $3 = ${SID_TYPE_USER}
		System::Call 'advapi32::ConvertSidToStringSidW(p r0, *p .r1)'
		System::Call 'kernel32::lstrcpyW(w .r2, p r1)'
		System::Call 'kernel32::LocalFree(p r1)'
		StrCpy $SID $2
	${EndIf}
	System::Free $0
	${If} $SID == ""
		SetErrors
	${EndIf}
FunctionEnd

; The entry is the machine's even for one account, which therefore cannot remove it
; and need not have a profile yet. internal/startup reads the argument.
Function WriteLogon
	WriteRegStr HKLM "${APP_KEY}" Logon $Logon
	${If} $Logon == none
		DeleteRegValue HKLM "${RUN_KEY}" Carrel
	${ElseIf} $Logon == all
		WriteRegStr HKLM "${RUN_KEY}" Carrel '"$INSTDIR\carrel.exe"'
	${Else}
		WriteRegStr HKLM "${RUN_KEY}" Carrel '"$INSTDIR\carrel.exe" --only-for $SID'
	${EndIf}
FunctionEnd

Function ShowLogonPage
	!insertmacro MUI_HEADER_TEXT "Start at logon" "Choose who gets Carrel on signing in to Windows."
	nsDialogs::Create 1018
	Pop $0
	${NSD_CreateRadioButton} 0 0 100% 12u "&Every account, administrators too"
	Pop $ForAll
	${NSD_CreateRadioButton} 0 18u 100% 12u "&Nobody: Shell Launcher or staff will start it"
	Pop $ForNone
	${NSD_CreateRadioButton} 0 36u 100% 12u "&Only this account:"
	Pop $ForOne
	${NSD_CreateText} 12u 51u 50% 12u ""
	Pop $AccountBox
	${If} $Logon == all
		${NSD_Check} $ForAll
	${ElseIf} $Logon == none
		${NSD_Check} $ForNone
	${Else}
		${NSD_Check} $ForOne
		${NSD_SetText} $AccountBox $Logon
	${EndIf}
	${NSD_OnChange} $AccountBox ChooseOne
	nsDialogs::Show
FunctionEnd

Function ChooseOne
	Pop $0
	${NSD_Uncheck} $ForAll
	${NSD_Uncheck} $ForNone
	${NSD_Check} $ForOne
FunctionEnd

Function LeaveLogonPage
	${NSD_GetState} $ForAll $0
	${NSD_GetState} $ForNone $1
	${If} $0 = ${BST_CHECKED}
		StrCpy $Logon all
	${ElseIf} $1 = ${BST_CHECKED}
		StrCpy $Logon none
	${Else}
		${NSD_GetText} $AccountBox $Logon
	${EndIf}
	Call FindAccount
	${If} ${Errors}
		MessageBox MB_OK|MB_ICONEXCLAMATION 'Windows knows no account named "$Logon". Check the name, or create the account first.'
		Abort
	${EndIf}
FunctionEnd
